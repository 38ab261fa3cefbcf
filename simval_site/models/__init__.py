from simval_site.models.dossiers import Dossier
from simval_site.models.invitations import Invitation

__all__ = ["Dossier", "Invitation"]
