"""The events of a random book's facility."""

from books import days
from dayend.reference.rules import add_months


def add_events(book, name, opened, size, story, exemption, dcco):
    def happens(event):
        return story == event or (not story and book.chance(0.025))

    def sometime():
        return book.between(opened, opened + days(200) if story else book.as_of + days(30))

    if happens("restructured") or (not story and book.chance(0.05)):
        for on in sorted(sometime() for _ in range(book.pick(1, 1, 2))):
            book.event(name, on, "restructured")
            if book.chance(0.5):
                book.credit(name, on + days(book.pick(0, 30, 31)), size / 50, kind="capitalisation")
            if book.chance(0.6):
                book.event(name, on + days(book.pick(0, 100, 450)), "rating_confirmed")
    for event in ("loss_identified", "fraud", "write_off"):
        if happens(event):
            on = sometime()
            if event == "write_off":
                for later in range(book.pick(1, 2, 4)):
                    book.credit(name, on + days(later * 70), size / book.pick(5, 40, 200), kind="write_off")
            else:
                book.event(name, on, event)
            if book.chance(0.5):
                book.event(name, on + days(book.pick(0, 1, 100, 400)), "cleared")
    if happens("brought_forward"):
        on = sometime()
        book.event(name, on, "npa_brought_forward", book.between(opened, on))
    for status, event in (("NPA", "override"), ("STANDARD", "standard_override")):
        if happens(event):
            on = sometime()
            book.override(name, on, on + days(book.pick(0, 30, 300) if status == "NPA" else 300), status)
    if happens("calamity") or book.chance(0.08):
        for on in sorted({sometime(), book.between(max(opened, book.as_of - days(500)), book.as_of)}):
            book.event(name, on, "calamity_restructured")
    if happens("kept_standard"):
        for _ in range(book.pick(1, 1, 2)):
            book.event(name, sometime(), "restructured_standard")
    if happens("co_lending"):
        for notice in ("sma0", "sma2", "standard", "sma1", "npa", "standard")[: book.pick(5, 6)]:
            book.event(name, book.between(max(opened, book.as_of - days(150)), book.as_of), f"partner_{notice}")
    for event, ending in (("credit_impaired", "cleared"), ("sicr", "sicr_cleared")):
        if not story and book.chance(0.06):
            book.event(name, sometime(), event)
            book.event(name, sometime(), ending)
    if not story and book.chance(0.15):
        on = sometime()
        book.event(name, on, "sicr_rebutted", on + days(200))
    for event in ("ownership_changed", "insolvency_filed", "insolvency_admitted", "director_wilful_default"):
        if not story and book.chance(0.04):
            book.event(name, sometime(), event)
    if exemption == "central_guarantee" and book.chance(0.5):
        book.event(name, opened + days(book.pick(400, 500)), "guarantee_repudiated")
    if story == "bill_under_lc":
        book.facility(f"{name}x", opened, customer_id=book.tables["facilities"][-1]["customer_id"], drawn=1000)
        book.due(f"{name}x", opened + days(10), 1000)
    if dcco:
        if book.chance(0.7):
            revised = add_months(dcco, book.pick(3, 7, 24, 24, 36)) + days(book.pick(0, 0, 1))
            book.event(name, dcco + days(book.pick(-20, 0, 1, 2, 40)), "dcco_revised", revised)
        if book.chance(0.5):
            book.event(name, dcco + days(book.pick(0, 1, 2, 300)), "operations_commenced")
        if book.chance(0.15):
            book.event(name, sometime(), "project_breach")
