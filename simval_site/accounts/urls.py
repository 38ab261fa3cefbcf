from django.contrib.auth import views as auth
from django.urls import path, reverse_lazy

from simval_site.accounts import first_admin, members
from simval_site.accounts.forms import PasswordChangeForm

sign_in = auth.LoginView.as_view(
    template_name="accounts/login.html", extra_context={"title": "Sign in", "button": "Sign in"}
)
change_password = auth.PasswordChangeView.as_view(
    template_name="accounts/form.html",
    form_class=PasswordChangeForm,
    success_url=reverse_lazy("home"),
    title="Change your password",
    extra_context={"button": "Change the password"},
)

urlpatterns = [
    path("sign-in/", sign_in, name="login"),
    path("sign-out/", auth.LogoutView.as_view(), name="logout"),
    path("password/", change_password, name="password_change"),
    path("setup/<slug:token>/", first_admin.setup, name="setup"),
    path("join/<slug:token>/", members.join, name="join"),
    path("studies/<slug:slug>/members/", members.members, name="members"),
    path("studies/<slug:slug>/members/<int:member_id>/", members.change_member, name="member_change"),
    path("studies/<slug:slug>/members/invite/", members.invite, name="invite"),
    path(
        "studies/<slug:slug>/members/invitations/<int:invitation_id>/withdraw/",
        members.withdraw,
        name="invitation_withdraw",
    ),
]
