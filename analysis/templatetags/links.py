from django import template

from analysis.web.links import links_are_local

register = template.Library()


@register.inclusion_tag("parts/loopback_notice.html", takes_context=True)
def loopback_notice(context: template.Context) -> dict[str, bool]:
    """Says so if only this computer can open the page's links. Only a page's first use prints anything."""
    page = context.render_context.dicts[0]  # which included templates share
    is_first = "loopback_notice" not in page
    page["loopback_notice"] = "shown"
    return {"is_due": is_first and links_are_local()}
