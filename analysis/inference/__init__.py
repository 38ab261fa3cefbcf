"""Works out a study from two sets of tables: periods, runs, hours and measures."""
