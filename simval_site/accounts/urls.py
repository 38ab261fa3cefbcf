from django.contrib.auth import views as auth
from django.urls import path

from simval_site.accounts import first_admin, members, own_account, resetting
from simval_site.accounts.forms import SignInForm

sign_in = auth.LoginView.as_view(
    template_name="accounts/login.html",
    form_class=SignInForm,
    extra_context={"title": "Sign in", "button": "Sign in"},
)

urlpatterns = [
    path("sign-in/", sign_in, name="login"),
    path("sign-out/", auth.LogoutView.as_view(), name="logout"),
    path("password/", own_account.ChangePassword.as_view(), name="password_change"),
    path("password/forgotten/", resetting.ask, name="password_reset"),
    path("reset/<uidb64>/<token>/", resetting.SetPassword.as_view(), name="password_reset_confirm"),
    path("email-address/", own_account.change_address, name="email_change"),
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
