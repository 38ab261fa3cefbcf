from simval_site.models.dossiers import Dossier
from simval_site.models.invitations import Invitation
from simval_site.models.quick_starts import QuickStart

__all__ = ["Dossier", "Invitation", "QuickStart"]
