"""The manual's drawing of a sheet, a coil and their parts."""

from PIL import Image, ImageDraw, ImageFont

# It is drawn this many times too large and then shrunk, to smooth its lines.
SCALE = 3
INK, STEEL, TRIM, WASTE, WIDE, NARROW = "#1f3a52", "#c9d1d9", "#6b7785", "#f0a9a0", "#a9cdee", "#f5d58c"
SHEET_WIDTH, SHEET_LENGTH, EDGE = 240, 330, 6

RUSSIAN = {
    "A sheet in current practice": "Лист при нынешнем способе",
    "A sheet with a new pattern": "Лист с новым раскроем",
    "A coil with the same pattern": "Рулон с тем же раскроем",
    "waste": "отход",
    "blank": "заготовка",
    "strip": "полоса",
    "edge trim": "обрезка кромки",
    "kerf": "ширина реза",
    "mm": "мм",
}

# A strip's width and its blanks' length in mm, and its colour.
Strip = tuple[int, int, str]
SHELF: Strip = (450, 830, WIDE)
DOOR: Strip = (330, 620, NARROW)


class Canvas:
    def __init__(self, language: str) -> None:
        self.language = language
        self.image = Image.new("RGB", (1000 * SCALE, 480 * SCALE), "white")
        self.pen = ImageDraw.Draw(self.image)

    def box(self, left: float, top: float, width: float, height: float, colour: str) -> None:
        self.pen.rectangle([SCALE * at for at in (left, top, left + width, top + height)], colour, INK, SCALE)

    def oval(self, left: float, top: float, width: float, height: float, colour: str) -> None:
        self.pen.ellipse([SCALE * at for at in (left, top, left + width, top + height)], colour, INK, SCALE)

    def say(self, english: str) -> str:
        return RUSSIAN[english] if self.language == "ru" else english

    def text(self, x: float, y: float, text: str, weight: str = "Regular") -> None:
        font = ImageFont.truetype(f"Carlito-{weight}.ttf", 18 * SCALE)
        self.pen.text((x * SCALE, y * SCALE), text, INK, font, anchor="mm")

    def pointer(self, x: float, y: float, word: str) -> None:
        """A word under the sheets, with a line up to its place."""
        self.pen.line([SCALE * at for at in (x, y, x, 425)], INK, SCALE)
        self.oval(x - 3, y - 3, 6, 6, INK)
        self.text(x, 438, self.say(word))

    def sheet(self, left: float, title: str, strips: list[Strip]) -> None:
        """1,250 by 2,500 mm, foreshortened, and with the trim and the kerf too wide so that they can be seen."""
        top, x = 70, left + EDGE
        self.text(left + SHEET_WIDTH / 2, 20, self.say(title), "Bold")
        self.box(left, top, SHEET_WIDTH, SHEET_LENGTH, TRIM)
        self.box(x, top, SHEET_WIDTH - 2 * EDGE, SHEET_LENGTH, WASTE)
        for strip_width, blank_length, colour in strips:
            width, length = strip_width * 0.175, blank_length * SHEET_LENGTH / 2500
            for blank in range(2500 // blank_length):
                self.box(x, top + blank * length, width, length, colour)
            self.box(x + width, top, 3, SHEET_LENGTH, INK)
            self.text(x + width / 2, 55, f"{strip_width} {self.say('mm')}")
            x += width + 3


def draw_words(language: str) -> Image.Image:
    canvas = Canvas(language)
    canvas.sheet(70, "A sheet in current practice", [SHELF, SHELF])
    canvas.text(272, 235, canvas.say("waste"))
    canvas.text(115, 125, canvas.say("blank"))
    canvas.pointer(73, 380, "edge trim")
    canvas.pointer(238, 380, "kerf")

    canvas.sheet(390, "A sheet with a new pattern", [SHELF, SHELF, DOOR])
    canvas.pen.rectangle([SCALE * at for at in (558, 68, 619, 402)], None, "#b3261e", 3 * SCALE)
    canvas.pointer(588, 401, "strip")

    canvas.sheet(710, "A coil with the same pattern", [SHELF, SHELF, DOOR])
    canvas.oval(685, 330, 50, 110, STEEL)
    canvas.box(710, 330, SHEET_WIDTH, 110, STEEL)
    canvas.pen.rectangle([SCALE * at for at in (708, 331, 712, 439)], STEEL)
    for inset in range(0, 20, 4):
        canvas.oval(925 + inset, 330 + 2.2 * inset, 50 - 2 * inset, 110 - 4.4 * inset, STEEL if inset < 16 else TRIM)
    return canvas.image.reduce(SCALE)
