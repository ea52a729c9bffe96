"""The contours of location risk as GeoJSON (RFC 7946)."""

import json

import numpy as np

from declare.assessment import Stages
from declare.messages import notice
from declare.methods.geometry import to_degrees
from declare.stages.risk.map import LEVELS

_PLACES = 7  # decimals of a degree: about a centimetre


def to_geojson(stages: Stages) -> bytes:
    """One feature for each level: the area where the risk is at least that."""
    site, origin = stages.dossier.site, stages.dossier.origin
    if site is None or site.latitude is None or site.longitude is None:
        raise origin.error(
            notice(
                ("site",),
                "contours cannot be placed on the Earth: give the 'latitude' and 'longitude' of "
                "the south-west corner",
            )
        )
    if not stages.risk.has_zones:
        raise origin.error(
            notice(("accidents",), "there are no contours, since no scenario has a zone")
        )
    features = []
    for level in LEVELS:
        areas = stages.risk_map.grid(stages.risk_map.window(level)).areas_above(level)
        polygons = [
            [
                np.round(to_degrees(ring, site.latitude, site.longitude), _PLACES).tolist()
                for ring in area
            ]
            for area in areas
        ]
        if polygons:
            geometry = {"type": "MultiPolygon", "coordinates": polygons}
            features.append(
                {
                    "type": "Feature",
                    "properties": {"location_risk_per_year": level},
                    "geometry": geometry,
                }
            )
    return json.dumps({"type": "FeatureCollection", "features": features}).encode()
