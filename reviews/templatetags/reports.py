"""`{% report value %}` draws a report."""

from django import template

from reviews.reports.html import report_html

register = template.Library()
register.simple_tag(report_html, name="report")
