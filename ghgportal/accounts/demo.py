"""Who may have the demo, and how its accounts sign in."""

from django.utils.crypto import salted_hmac

from ghgportal.accounts.models import Person

DEMO_DOMAIN = "@demo.example"


def holds_real_people() -> bool:
    return Person.objects.exclude(email__endswith=DEMO_DOMAIN).exists()


def demo_people() -> list[Person]:
    return list(Person.objects.filter(email__endswith=DEMO_DOMAIN).order_by("pk"))


def give_password(person: Person) -> str:
    """Derived from the installation's secret: the same at every start, and different in every installation."""
    digits = salted_hmac("demo-password", person.email, algorithm="sha256").hexdigest()
    password = "-".join(digits[start : start + 5] for start in range(0, 20, 5))
    # Setting the same password again would sign the person out.
    if not person.check_password(password):
        person.set_password(password)
        person.save(update_fields=["password"])
    return password
