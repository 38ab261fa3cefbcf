from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.contrib.auth.models import User
from django.core.validators import MaxLengthValidator

from simval_site.accounts.password_length import LimitedPasswords
from simval_site.models import Invitation

PASSWORD_HINT = "At least 10 characters, and not a common password."
EMAIL_HINT = "For resetting your password. Experts whom you email can reply to it."


class SignInForm(LimitedPasswords, auth_forms.AuthenticationForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Django gives this field a length but no validator.
        username: Any = self.fields["username"]
        username.validators.append(MaxLengthValidator(username.max_length))


class AccountForm(LimitedPasswords, auth_forms.UserCreationForm):
    class Meta:
        model = User
        fields = ["username", "email"]
        field_classes = {"username": auth_forms.UsernameField}
        help_texts = {
            "username": "Letters, digits and @ . + - _ only. It appears beside what you do in a study.",
            "email": EMAIL_HINT,
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["password1"].help_text = PASSWORD_HINT
        self.fields["password2"].label = "Password again"
        self.fields["password2"].help_text = ""


class NewPasswordForm(LimitedPasswords, auth_forms.SetPasswordForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password1"].help_text = PASSWORD_HINT
        self.fields["new_password2"].label = "New password again"
        self.fields["new_password2"].help_text = ""


class PasswordChangeForm(NewPasswordForm, auth_forms.PasswordChangeForm):
    pass


class AddressForm(LimitedPasswords, forms.ModelForm):
    """Whoever sets the address can reset the password, so it takes the password to set it."""

    password = forms.CharField(
        label="Your password",
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "current-password"}),
    )

    class Meta:
        model = User
        fields = ["email"]
        help_texts = {"email": EMAIL_HINT}

    def clean_password(self) -> str:
        if not self.instance.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError("That is not your password.")
        return ""


class InvitationForm(forms.ModelForm):
    class Meta:
        model = Invitation
        fields = ["label", "role"]
        widgets = {"role": forms.RadioSelect}
