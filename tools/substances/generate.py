"""Write declare/data/substances.csv: python tools/substances/generate.py

core.csv holds the substances whose figures are fixed. listed.csv holds the names, categories and
traits of the rest, whose figures come from `chemicals`. A figure that cannot be had stays empty.
"""

import csv
import io
import math
from pathlib import Path

import chemicals as ch
from chemicals import dippr, heat_capacity, miscdata, phase_change, safety, volume

HERE = Path(__file__).parent
DATA = HERE.parents[1] / "declare" / "data"
R, ZERO, STORED = 8.314462618, 273.15, 288.15  # J/(mol K), K, K
TROUTON = 88.0  # J/(mol K), the entropy of boiling
# Methods of `chemicals` that predict a figure instead of quoting it.
PREDICTED = {"JOBACK", "WILSON_JASPERSON", "FEDORS", "YAWS", "PSRK", "PINAMARTINES"}
TNT_SOURCES = {
    "ammonium_nitrate": "tnt_equivalent=WA code:quoted",
    "trinitrotoluene": "tnt_equivalent=verified",
}
FLAMMABLE = {"P2", "P5a", "P5c"}


def read(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def looked_up(function, methods, cas):
    """The value, and whether it is an estimate."""
    found = sorted(methods(CASRN=cas), key=lambda name: name in PREDICTED)
    return (function(CASRN=cas, method=found[0]), found[0] in PREDICTED) if found else (None, False)


def cells(table, cas, *names):
    values = [float(table.at[cas, name]) for name in names] if cas in table.index else [math.nan]
    return None if any(map(math.isnan, values)) else values


def latent_heat(cas, boiling, critical, pressure):
    """J/mol: Perry's, the CRC's, or else by Riedel's or Trouton's rule."""
    table = phase_change.phase_change_data_Perrys2_150
    if found := cells(table, cas, "Tc", "C1", "C2", "C3", "C4"):
        return dippr.EQ106(boiling, *found), False
    if found := cells(phase_change.Hvap_data_CRC, cas, "HvapTb"):
        return found[0], False
    return (ch.Riedel(boiling, critical, pressure) if pressure else TROUTON * boiling), True


def density(cas, kelvin, grams, critical, pressure, boiling):
    """kg/m³: Perry's, the VDI's, the CRC's, or else by Rackett's equation."""
    if found := cells(volume.rho_data_Perry_8E_105_l, cas, "C1", "C2", "C3", "C4"):
        return dippr.EQ105(kelvin, *found) * grams / 1e3, False
    if found := cells(volume.rho_data_VDI_PPDS_2, cas, "Tc", "rhoc", "A", "B", "C", "D"):
        return volume.volume_VDI_PPDS(kelvin, *found), False
    for table in (miscdata.CRC_organic_data, miscdata.CRC_inorganic_data):
        if boiling > ZERO and (found := cells(table, cas, "rho")) and found[0] > 500:
            return found[0], False
    if pressure and (critical_volume := ch.Vc(cas)):
        factor = min(max(pressure * critical_volume / R / critical, 0.24), 0.29)
        return grams / 1e3 / ch.Rackett(kelvin, critical, pressure, factor), True
    return None, False


def gas_capacity(cas, atoms, grams):
    """J/(mol K): the TRC's, Poling's, the CRC's, or else by Lastovka and Shaw's rule."""
    if found := cells(heat_capacity.TRC_gas_data, cas, *(f"a{n}" for n in range(8))):
        return heat_capacity.TRCCp(STORED, *found), False
    for table in (heat_capacity.Cp_data_Poling, heat_capacity.CRC_standard_data):
        if found := cells(table, cas, "Cpg"):
            return found[0], False
    if "C" not in atoms:  # by equipartition, with half of the vibrations excited
        return R * (4 + (3 * sum(atoms.values()) - 6) / 2), True
    return heat_capacity.Lastovka_Shaw(STORED, sum(atoms.values()) / grams) * grams / 1e3, True


def liquid_capacity(cas, kelvin, gas, boiling, critical, pressure):
    """J/(mol K): Perry's, Poling's, the CRC's, or else by Rowlinson and Poling's rule."""
    table = heat_capacity.Cp_data_Perry_Table_153_100
    if found := cells(table, cas, "A", "B", "C", "D", "E", "Tmin", "Tmax"):
        return dippr.EQ100(min(max(kelvin, found[5]), found[6]), *found[:5]) / 1e3, False
    for table in (heat_capacity.Cp_data_Poling, heat_capacity.CRC_standard_data):
        if boiling > ZERO - 20 and (found := cells(table, cas, "Cpl")):
            return found[0], False
    if not (gas and pressure):
        return None, False
    acentric = ch.LK_omega(boiling, critical, pressure)
    return heat_capacity.Rowlinson_Poling(kelvin, critical, acentric, gas), True


def combustion_heat(cas, atoms):
    """J/mol, net."""
    formation, estimated = looked_up(ch.Hfg, ch.Hfg_methods, cas)
    if formation is None:
        return None, False
    return -ch.combustion_data(atoms, Hf=formation).LHV, estimated


def figures(row):
    """Each figure as (value, whether it is an estimate)."""
    cas = row["cas"].split(";")[0]
    try:
        atoms = ch.simple_formula_parser(ch.search_chemical(cas).formula)
    except ValueError:
        return {}
    grams = ch.molecular_weight(atoms)
    boiling, guessed = looked_up(ch.Tb, ch.Tb_methods, cas)
    found = {"molar_mass_g_mol": (grams, False)}
    if not boiling:
        return found
    critical, guessed_critical = looked_up(ch.Tc, ch.Tc_methods, cas)
    pressure, guessed_pressure = looked_up(ch.Pc, ch.Pc_methods, cas)
    if not (critical and pressure and critical > boiling):
        critical = pressure = None
    stored = STORED if not critical or 0.95 * critical > STORED else boiling
    mean = (stored + boiling) / 2
    latent = latent_heat(cas, boiling, critical, pressure)
    gas = gas_capacity(cas, atoms, grams)
    liquid = liquid_capacity(cas, mean, gas[0], boiling, critical, pressure)
    found |= {
        "boiling_c": (boiling - ZERO, guessed),
        "latent_heat_kj_kg": (latent[0] / grams, latent[1]),
        "liquid_density_kg_m3": density(cas, stored, grams, critical, pressure, boiling),
        "liquid_heat_capacity_kj_kg_k": (liquid[0] and liquid[0] / grams, liquid[1]),
        "heat_capacity_ratio": (gas[0] and gas[0] / (gas[0] - R), gas[1]),
    }
    if critical:
        found["critical_c"] = (critical - ZERO, guessed_critical)
        found["critical_bara"] = (pressure / 1e5, guessed_pressure)
    if "does_not_burn" in row["traits"]:
        return found
    lower, upper = safety.LFL(CASRN=cas), safety.UFL(CASRN=cas)
    flash, classed = safety.T_flash(cas), FLAMMABLE & set(row["categories"].split(";"))
    if not (lower or classed or (flash and "C" in atoms and "H" in atoms)):
        return found
    heat = combustion_heat(cas, atoms)
    if not heat[0] or heat[0] <= 0 or set(atoms) - {"C", "H", "O", "N", "S", "Cl", "Br", "P"}:
        return found
    found |= {
        "combustion_heat_mj_kg": (heat[0] / grams / 1e3, heat[1]),
        "flash_point_c": (flash - ZERO if flash and boiling > STORED + 5 else None, False),
        "upper_flammable_limit": (upper, False),
    }
    if lower:
        found["lower_flammable_limit"] = (lower, False)
    elif "C" in atoms:
        found["lower_flammable_limit"] = (safety.Crowl_Louvar_LFL(atoms), True)
    if set(atoms) == {"C", "H"} and boiling > STORED:
        found["soot_share"] = (0.8, False)  # that of oil products (YB 6.5)
    if liquid[0]:
        # Burgess, Strasser and Grumer: m = 0.001 Hc / (Lv + cp (Tb - Ta)), kg/(m² s) (YB 6.5).
        rate = 1e-3 * heat[0] / (latent[0] + liquid[0] * max(boiling - STORED, 0))
        found["burning_rate_kg_m2_s"] = (rate, True)
    return found


def generated(row, entries):
    row = row | {"status": "quoted", "source": "chemicals", "burning_status": "estimated"}
    row["entry"] = row["entry"] or ";".join(entries.get(row["cas"].split(";")[0], []))
    if row["solute"]:
        return row | {"entry": ""}
    if "solid" in row["traits"]:
        return row | {"sources": TNT_SOURCES.get(row["id"], "")}
    found = {key: own for key, own in figures(row).items() if own[0] is not None}
    row |= {key: f"{value:.4g}" for key, (value, _) in found.items()}
    row["sources"] = ";".join(
        f"{key}={'Burgess' if key.startswith('burning') else 'chemicals'}:estimated"
        for key, (_, estimated) in found.items()
        if estimated
    )
    if "lower_flammable_limit" in row:
        row["low_reactivity"] = "yes" if "low_reactivity" in row["traits"] else "no"
    return row


def table():
    entries = {}
    for named in read(DATA / "seveso3_named.csv"):
        for cas in named["cas"].split(";"):
            entries.setdefault(cas, []).append(named["entry"])
    rows = [row | {"core": "yes"} for row in read(HERE / "core.csv")]
    for row in rows:
        if row["id"] in ("methanol", "benzene"):
            row["flash_point_c"] = f"{safety.T_flash(row['cas']) - ZERO:.4g}"
    rows += [generated(row, entries) for row in read(HERE / "listed.csv")]
    text = io.StringIO()
    columns = list(dict.fromkeys(key for row in rows for key in row))
    writer = csv.DictWriter(text, columns, lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


if __name__ == "__main__":
    (DATA / "substances.csv").write_text(table(), encoding="utf-8", newline="")
