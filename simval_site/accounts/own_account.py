from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import User
from django.contrib.auth.views import PasswordChangeView
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy

from analysis.web.access import MemberRequest
from analysis.web.forms import posted
from simval_site.accounts.forms import AddressForm, PasswordChangeForm


class ChangePassword(SuccessMessageMixin, PasswordChangeView):
    template_name = "accounts/own_account.html"
    form_class = PasswordChangeForm
    success_url = reverse_lazy("home")
    success_message = "Your password has been changed, and your other browsers have been signed out."


@login_required
def change_address(request: MemberRequest) -> HttpResponse:
    form = AddressForm(posted(request), instance=User.objects.get(pk=request.user.pk))
    if form.is_valid():
        form.instance.save(update_fields=["email"])
        messages.success(
            request, f"Your email address has been {'saved' if form.instance.email else 'removed'}."
        )
        return redirect("password_change")
    return render(
        request, "accounts/form.html", {"title": "Your email address", "button": "Save", "form": form}
    )
