"""`{% lineups_listed study %}` lists a study's line-ups, and suggests one where the data suit it."""

from django import template

from reviews.lineups.suggesting import lineups_listed

register = template.Library()
register.inclusion_tag("lineups/listed.html")(lineups_listed)
