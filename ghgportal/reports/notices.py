"""What a translated document says of its translation."""

from methodologies.engine.methodology import ADB
from methodologies.engine.words import _, is_translating

ADB_TITLE = ADB.document.removeprefix("ADB, ").removesuffix(" (2017)")
_ADB_CREDIT = "© ADB. http://dx.doi.org/10.22617/TIM178659-2 CC BY 3.0 IGO."


def translation_notices(follows_adb: bool) -> list[str]:
    """None in English. The second is the disclaimer that ADB's licence asks of translations."""
    if not is_translating():
        return []
    notices = [_("This translation is model-made and unreviewed.")]
    if follows_adb:
        origin = _("Originally published by ADB in English under the title {title}.").format(title=ADB_TITLE)
        disclaimer = _(
            "The quality of the translation and its coherence with the original text is the sole responsibility of the "
            "translator. The English original of this work is the only official version."
        )
        notices.append(f"{origin} {_ADB_CREDIT} {disclaimer}")
    return notices


def is_adb(methodology_key: str) -> bool:
    return methodology_key.startswith(f"{ADB.key}-")
