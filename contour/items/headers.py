"""Common English and German names of columns, as ``header_key`` writes them.

Each role has tiers, from the surest name down. Two columns in the best tier mean a question.
"""

from itertools import product


def _joined(stems: str, endings: str) -> set[str]:
    return {stem + ending for stem, ending in product(stems.split(), endings.split())}


_THINGS = "item article art product prod material mat part stock artikel produkt teile teil sach"
_NUMBERS = "id no nr num number code nummer ref key"
_TRIPS = (
    "activity picks pick trips moves movements hits accesses visits retrievals deliveries cycles "
    "transactions frequency freq lines orderlines picklines pickfrequency "
    "throughput aktivitaet zugriffe bewegungen lagerbewegungen entnahmen auslagerungen "
    "einlagerungen fahrten spiele haeufigkeit zugriffshaeufigkeit pickhaeufigkeit positionen "
    "auftragspositionen"
)
_PLACES = "slots locations bins pallets stellplaetze lagerplaetze plaetze faecher paletten"

TIERS: dict[str, list[set[str]]] = {
    "sku": [
        {"sku", "skus", "stockkeepingunit"} | _joined("sku", _NUMBERS),
        _joined(_THINGS, _NUMBERS) | {"matnr", "pn"},
        {"item", "items", "article", "product", "material", "part", "artikel", "produkt", "teil"},
        {"ean", "gtin", "upc", "barcode", "itemname", "productname", "artikelbezeichnung"},
    ],
    "activity": [
        {"activity", "aktivitaet"},
        {*_TRIPS.split()}
        | _joined(_TRIPS, "count total")
        | _joined("annual monthly weekly daily total crane numberof noof num anzahl anz", _TRIPS),
        {"orders", "demand", "usage", "consumption", "auftraege", "bedarf", "verbrauch", "absatz"}
        | {"velocity", "turnover", "umschlag"},
    ],
    "slots": [
        {*_PLACES.split(), "platzbedarf", "loads"} - {"pallets", "paletten"}
        | _joined(_PLACES, "needed required benoetigt")
        | _joined("numberof noof num required needed anzahl anz benoetigte", _PLACES),
        {"pallets", "paletten"},
    ],
    "location": [
        _joined("current aktueller ist", "location bin slot lagerplatz stellplatz platz"),
        {"location", "bin", "slot", "loc", "lagerplatz", "stellplatz", "platz", "fach", "lagerfach"}
        | _joined("location bin slot", "code id")
        | {"binlocation", "storagebin", "storagelocation"},
        {"lagerort"},
    ],
    "quantity": [
        {"quantity", "qty", "pcs", "pieces", "units", "count", "menge", "anzahl", "stueck", "stk"}
        | _joined("order ordered picked pick", "qty quantity")
        | {"stueckzahl", "bestellmenge", "liefermenge"},
    ],
    # These only tell order lines from an item list.
    "order": [
        _joined("order invoice delivery document auftrag auftrags beleg bestell", _NUMBERS)
        | {"order", "invoice", "auftrag", "bestellung", "lieferschein"}
    ],
    "date": [
        {"date", "datum", "orderdate", "invoicedate", "timestamp", "auftragsdatum"},
    ],
}

KNOWN = frozenset(name for tiers in TIERS.values() for tier in tiers for name in tier)

TRIP_WORDS = frozenset(_TRIPS.split()) - {"pick", "lines", "cycles", "frequency"}
"""These make a column of numbers an activity even within a longer name: Picks last year."""

DOUBTFUL_SKUS = frozenset(_joined("item", _NUMBERS) | {"no"})
"""Beside Material, these may be the SKU, or SAP's number of the line."""
