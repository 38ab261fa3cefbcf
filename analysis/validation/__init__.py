"""A comparison without a database: tables or a study file in, a result that can be shown and saved out."""
