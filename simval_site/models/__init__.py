from simval_site.models.invitations import Invitation

__all__ = ["Invitation"]
