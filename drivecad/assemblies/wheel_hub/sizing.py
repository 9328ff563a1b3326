"""The knobs of a wheel hub. The rim and the disc are bought, and follow only where they must."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from drivecad.assemblies.knobs import Knob, Need, Remedy, Sizing, State, ladder
from drivecad.elements.series import fits_like, size_of, steps, threads_like

_REMEDIES = {
    r"^tripod\.(contact|yield)": "tripod.roller_width",
    r"^tripod\.roller_width|^hub\.(tracks|roof|bearing_thread|\w+_bearing|barrel|neck)": (
        "hub.bearing -tripod.roller_width hub.spacer_length"
    ),
    r"_bearing\.(life|static)": "hub.spacer_length hub.bearing",
    r"_bearing\.(tilt|reaches)|^bearing_nut\.face": "hub.bearing -hub.spacer_length",
    r"^bearing_fit\.holds": "bearing_fit.shaft",
    r"^bearing_fit\.": "-bearing_fit.shaft hub.bearing",
    r"^pin_fit\.holds": "pin_fit.hole pin_fit.shaft pins.depth",
    r"^pin_fit\.inner": "pin_fit.hole -pins.bore -pin_fit.shaft pins.diameter",
    r"^pin_fit\.outer": "pin_fit.hole pins.boss -pin_fit.shaft pins.diameter",
    r"^pins\.rim": "pins.protrusion pins.diameter",
    r"^pins\.(depth|radius)": "flange.waist_length -hub.bore",
    r"^pins\.|^drive_pin\.": "-pins.bore pins.diameter pins.depth",
    r"^disc\.passes": "disc.bore",
    r"lugs": "flange.lug_width",
    r"pockets": "pockets.floor_diameter -hub.bore",
    r"^hub\.(flange|rib|web|plate)": (
        "flange.waist_length flange.plate_thickness pockets.floor_diameter pockets.rib"
    ),
    r"^hub\.(spigot|centre_thread|stub)": "-hub.bore",
    r"^rim\.": "centre_nut.torque",
    r"^centre_nut\.stripping": "centre_nut.length",
    r"^bearing_nut\.clamp": "bearing_nut.torque",
    r"^bearing_nut\.stripping": "bearing_nut.length",
    r"^hub\.wall": "hub.bearing pockets.floor_diameter flange.waist_length pins.boss -hub.bore",
}


class HubSizing(Sizing):
    """A nut's tightening torque is a knob: it is chosen as a fit is, and only ever rises."""

    followers = (
        "bearing_nut.across_flats", "bearing_nut.boot_diameter", "bearing_nut.face_diameter",
        "pins.boss", "pins.radius", "disc.tab_diameter", "flange.diameter", "disc.bore",
        "rim.thickness",
    )  # fmt: skip

    def each_knob(self) -> Iterator[Knob]:
        start = self.start
        series, bore = self.bearing_knobs("hub.bearing")
        yield replace(bore, options=lambda s: self.bearings.lightest_of_each_bore(s[bore.key]))
        yield series
        for key, low, high in (
            ("flange.waist_length", 8, 60),
            ("pockets.floor_diameter", 20, 300),
            ("flange.plate_thickness", 3, 20),
            ("hub.spacer_length", 6, 60),
            ("pockets.rib", 3, 12),
        ):
            yield ladder(key, steps(low, high))
        for key, low, high in (
            (
                "tripod.roller_width",
                start["tripod.roller_width"],
                0.8 * start["tripod.roller_diameter"],
            ),
            ("hub.bore", 20, start["hub.bore"]),
            ("pins.diameter", start["pins.diameter"], 24),
            ("pins.bore", 0, start["pins.bore"]),
            *(
                (own, start[own], 2.5 * start[own])
                for own in (
                    "disc.bore",
                    "pins.depth",
                    "pins.protrusion",
                    "pins.boss",
                    "flange.lug_width",
                    "centre_nut.length",
                    "bearing_nut.length",
                )
            ),
        ):
            yield ladder(key, steps(low, high), lightens=False)
        for key in "centre_nut.torque", "bearing_nut.torque":
            yield ladder(key, steps(start[key], 5 * start[key], 25), lightens=False)
        for key, letters in (
            ("bearing_fit.shaft", "h js k m n p"),
            ("pin_fit.shaft", "n p r s u x z"),
        ):
            yield ladder(key, fits_like(start[key], letters), lightens=False)
        yield ladder("pin_fit.hole", ("H8", "H7", "H6"), lightens=False)

    def remedies(self, need: Need) -> Sequence[Remedy]:
        return self.from_table(_REMEDIES, need)

    def repaired(self, state: State) -> State:
        """The bearing nut follows the barrel, and the disc's bore the flange."""
        own, start = dict(state), self.start
        bearing, was = self.bearings[own["hub.bearing"]], self.bearings[start["hub.bearing"]]
        if grown := bearing.bore - was.bore:
            wanted = size_of(start["bearing_nut.thread"]) + grown
            threads = threads_like(start["bearing_nut.thread"])
            own["bearing_nut.thread"] = next(
                (t for t in threads[::-1] if size_of(t) <= wanted), threads[0]
            )
            for key in "face_diameter", "across_flats", "boot_diameter":
                own[f"bearing_nut.{key}"] = start[f"bearing_nut.{key}"] + grown
        if bearing != was:
            face = own.get("bearing_nut.face_diameter", start["bearing_nut.face_diameter"])
            own["bearing_nut.face_diameter"] = min(face, math.floor(bearing.ring_diameter))
        return own
