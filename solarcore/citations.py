"""Whom to cite for each model, and how each provider of data asks to be credited.

A volume, pages or a DOI is here only if it was seen in the paper, in pvlib's documentation or in a
published list of references.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Reference:
    """A publication. ``authors`` is "Family, Initials; ...", and may end with "others"."""

    authors: str
    year: int | None
    title: str = ""
    #: The journal, the proceedings or the institution.
    venue: str = ""
    volume: str = ""
    pages: str = ""
    doi: str = ""
    #: BibTeX's name for the kind of entry.
    kind: str = "article"
    #: What tells it from another work with the same first author and year.
    letter: str = ""

    @property
    def names(self) -> list[str]:
        """Each author."""
        return self.authors.split("; ")

    @property
    def short(self) -> str:
        """The authors and the year, such as 'Perez et al. 1990'."""
        families = [name.partition(",")[0] for name in self.names]
        is_many = len(families) > 2 or "others" in families
        who = f"{families[0]} et al." if is_many else " and ".join(families)
        return f"{who} {self._date}"

    @property
    def _date(self) -> str:
        return f"{self.year or 'n.d.'}{self.letter}"

    def __str__(self) -> str:
        who = self.authors.replace("; others", " et al.")
        where = ", ".join(filter(None, (f"{self.venue} {self.volume}".strip(), self.pages)))
        parts = f"{who} ({self._date})", self.title, where, self.doi and f"doi:{self.doi}"
        return ". ".join(filter(None, parts))


_SOLAR = "Solar Energy"
_NREL = "National Renewable Energy Laboratory"

# fmt: off
REFERENCES = {
    # From level ground to the hours of a day
    "bendt1981": Reference(
        "Bendt, P.; Collares-Pereira, M.; Rabl, A.", 1981,
        "The frequency distribution of daily insolation values", _SOLAR, "27", "1–5"),
    "collares1979": Reference(
        "Collares-Pereira, M.; Rabl, A.", 1979,
        "The average distribution of solar radiation: correlations between diffuse and "
        "hemispherical and between daily and hourly insolation values", _SOLAR, "22", "155–164",
        "10.1016/0038-092X(79)90100-2"),
    "graham1990": Reference(
        "Graham, V. A.; Hollands, K. G. T.", 1990,
        "A method to generate synthetic hourly solar radiation globally", _SOLAR),
    "erbs1982": Reference(
        "Erbs, D. G.; Klein, S. A.; Duffie, J. A.", 1982,
        "Estimation of the diffuse radiation fraction for hourly, daily and monthly-average global "
        "radiation", _SOLAR, "28", "293–302", "10.1016/0038-092X(82)90302-4"),
    "orgill1977": Reference(
        "Orgill, J. F.; Hollands, K. G. T.", 1977,
        "Correlation equation for hourly diffuse radiation on a horizontal surface", _SOLAR, "19",
        "357–359", "10.1016/0038-092X(77)90006-8"),
    "boland2008": Reference(
        "Boland, J.; Ridley, B.", 2008, "Models of diffuse solar fraction",
        "Modeling Solar Radiation at the Earth's Surface", doi="10.1007/978-3-540-77455-6_8",
        kind="inproceedings"),
    "louche1991": Reference(
        "Louche, A.; Notton, G.; Poggi, P.; Simonnot, G.", 1991,
        "Correlations for direct normal and global horizontal irradiation on a French "
        "Mediterranean site", _SOLAR, "46", "261–266", "10.1016/0038-092X(91)90072-5"),
    "stone1993": Reference(
        "Stone, R. J.", 1993,
        "Improved statistical procedure for the evaluation of solar radiation estimation models",
        _SOLAR),
    "hollands1983": Reference(
        "Hollands, K. G. T.; Huget, R. G.", 1983,
        "A probability density function for the clearness index, with applications", _SOLAR, "30",
        "195–209"),
    "perez1990kt": Reference(
        "Perez, R.; Ineichen, P.; Seals, R.; Zelenka, A.", 1990,
        "Making full use of the clearness index for parameterizing hourly insolation conditions",
        _SOLAR, "45", "111–114", letter="b"),
    "maxwell1987": Reference(
        "Maxwell, E. L.", 1987,
        "A quasi-physical model for converting hourly global horizontal to direct normal "
        "insolation", "Solar Energy Research Institute", "SERI/TR-215-3087", kind="techreport"),
    "perez1992": Reference(
        "Perez, R.; Ineichen, P.; Maxwell, E.; Seals, R.; Zelenka, A.", 1992,
        "Dynamic global-to-direct irradiance conversion models", "ASHRAE Transactions", "98",
        "354–369"),
    "reda2004": Reference(
        "Reda, I.; Andreas, A.", 2004, "Solar position algorithm for solar radiation applications",
        _SOLAR, "76", "577–589", "10.1016/j.solener.2003.12.003"),
    "anderson2023": Reference(
        "Anderson, K. S.; Hansen, C. W.; Holmgren, W. F.; Jensen, A. R.; Mikofski, M. A.; "
        "Driesse, A.", 2023, "pvlib python: 2023 project update",
        "Journal of Open Source Software", "8", "5994", "10.21105/joss.05994"),
    # Mean days
    "klein1977": Reference(
        "Klein, S. A.", 1977, "Calculation of monthly average insolation on tilted surfaces",
        _SOLAR, "19", "325–329", "10.1016/0038-092X(77)90001-9"),
    "klein1981": Reference(
        "Klein, S. A.; Theilacker, J. C.", 1981,
        "An algorithm for calculating monthly-average radiation on inclined surfaces",
        "Journal of Solar Energy Engineering", "103", "29–33", "10.1115/1.3266201"),
    # Skies
    "liu1962": Reference(
        "Liu, B. Y. H.; Jordan, R. C.", 1962,
        "Daily insolation on surfaces tilted towards the equator", "ASHRAE Transactions", "67",
        "526–541"),
    "perez1990": Reference(
        "Perez, R.; Ineichen, P.; Seals, R.; Michalsky, J.; Stewart, R.", 1990,
        "Modeling daylight availability and irradiance components from direct and global "
        "irradiance", _SOLAR, "44", "271–289", letter="a"),
    "hay1980": Reference(
        "Hay, J. E.; Davies, J. A.", 1980,
        "Calculations of the solar radiation incident on an inclined surface",
        "Proceedings of the First Canadian Solar Radiation Data Workshop", kind="inproceedings"),
    "reindl1990": Reference(
        "Reindl, D. T.; Beckman, W. A.; Duffie, J. A.", 1990,
        "Evaluation of hourly tilted surface radiation models", _SOLAR, "45", "9–17",
        "10.1016/0038-092X(90)90061-G"),
    "klucher1979": Reference(
        "Klucher, T. M.", 1979, "Evaluation of models to predict insolation on tilted surfaces",
        _SOLAR, "23", "111–114", "10.1016/0038-092X(79)90110-5"),
    "muneer1990": Reference(
        "Muneer, T.", 1990, "Solar radiation model for Europe",
        "Building Services Engineering Research and Technology", "11", "153–163",
        "10.1177/014362449001100405"),
    "ma1983": Reference(
        "Ma, C. C. Y.; Iqbal, M.", 1983,
        "Statistical comparison of models for estimating solar radiation on inclined surfaces",
        _SOLAR, "31", "313–317"),
    "bugler1977": Reference(
        "Bugler, J. W.", 1977,
        "The determination of hourly insolation on an inclined plane using a diffuse irradiance "
        "model based on hourly measured global horizontal insolation", _SOLAR, "19", "477–491"),
    "tian2001": Reference(
        "Tian, Y. Q.; Davies-Colley, R. J.; Gong, P.; Thorrold, B. W.", 2001,
        "Estimating solar radiation on slopes of arbitrary aspect",
        "Agricultural and Forest Meteorology", "109", "67–74", "10.1016/S0168-1923(01)00245-3"),
    "badescu2002": Reference(
        "Badescu, V.", 2002,
        "3D isotropic approximation for solar diffuse irradiance on tilted surfaces",
        "Renewable Energy", "26", "221–233"),
    "koronakis1986": Reference(
        "Koronakis, P. S.", 1986,
        "On the choice of the angle of tilt for south facing solar collectors in the Athens basin "
        "area", _SOLAR, "36", "217–225"),
    "jimenez1986": Reference(
        "Jiménez, J. I.; Castro, Y.", 1986, "", "National Assembly of Geophysics and Geodesy", "II",
        "805", kind="misc"),
    "steven1980": Reference(
        "Steven, M. D.; Unsworth, M. H.", 1980,
        "The angular distribution and interception of diffuse solar radiation below overcast skies",
        "Quarterly Journal of the Royal Meteorological Society", "106", "57–61"),
    # Electricity
    "dobos2014": Reference(
        "Dobos, A. P.", 2014, "PVWatts version 5 manual", _NREL, "NREL/TP-6A20-62641", "",
        "10.2172/1158421", "techreport"),
    "gilman2018": Reference(
        "Gilman, P.; Dobos, A.; DiOrio, N.; Freeman, J.; Janzou, S.; Ryberg, D.", 2018,
        "SAM photovoltaic model technical reference update", _NREL, "NREL/TP-6A20-67399",
        kind="techreport"),
    "desoto2006": Reference(
        "De Soto, W.; others", 2006,
        "Improvement and validation of a model for photovoltaic array performance", _SOLAR, "80",
        "78–88"),
    "martinez2010": Reference(
        "Martínez-Moreno, F.; Muñoz, J.; Lorenzo, E.", 2010,
        "Experimental model to estimate shading losses on PV arrays",
        "Solar Energy Materials and Solar Cells", "94", "2298–2303"),
    "marion2013": Reference(
        "Marion, B.; Schaefer, R.; Caine, H.; Sanchez, G.", 2013,
        "Measured and modeled photovoltaic system energy losses from snow for Colorado and "
        "Wisconsin locations", _SOLAR, "97", "112–121", "10.1016/j.solener.2013.07.029"),
    "townsend2011": Reference(
        "Townsend, T.; Powers, L.", 2011,
        "Photovoltaics and snow: an update from two winters of measurements in the Sierra",
        "37th IEEE Photovoltaic Specialists Conference", doi="10.1109/PVSC.2011.6186627",
        kind="inproceedings"),
    # Studies of the best tilt
    "abed2023": Reference(
        "Abed, F. B.", 2023,
        "Calculate the optimum slope and surface orientation angles of PV panels in the city of "
        "Istanbul, Türkiye", "Dicle Üniversitesi Fen Bilimleri Enstitüsü Dergisi", "12", "27–48",
        "10.55007/dufed.1111097"),
    "onler2023": Reference(
        "Önler, E.; Kayışoğlu, B.", 2023,
        "Estimation of monthly, seasonal and annual total solar radiation on the tilted surface at "
        "optimum tilt angles in two provinces, Türkiye", "Journal of Tekirdag Agricultural Faculty",
        "20", "712–722"),
    "kadhim2023": Reference(
        "Kadhim, S. A.; Al-Ghezi, M. K. S.; Shehab, W. Y.", 2023,
        "Optimum orientation of non-tracking solar applications in Baghdad city",
        "International Journal of Heat and Technology", "41", "125–134", "10.18280/ijht.410113"),
    "umoette": Reference(
        "Umoette, A. T.; Friday, S. A.; Clement, K. B.", None,
        "Clearness index–based computation and evaluation of mean daily insolation and optimal "
        "fixed tilt angle for PV installation in Uyo, Akwa Ibom State", kind="misc"),
    "jacobson2018": Reference(
        "Jacobson, M. Z.; Jadhav, V.", 2018,
        "World estimates of PV optimal tilt angles and ratios of sunlight incident upon tilted and "
        "tracked PV panels relative to horizontal panels", _SOLAR, "169", "55–66",
        "10.1016/j.solener.2018.04.030"),
    # Data
    "gelaro2017": Reference(
        "Gelaro, R.; others", 2017,
        "The Modern-Era Retrospective Analysis for Research and Applications, Version 2 (MERRA-2)",
        "Journal of Climate", "30", "5419–5454", "10.1175/JCLI-D-16-0758.1"),
    "pfenninger2016": Reference(
        "Pfenninger, S.; Staffell, I.", 2016,
        "Long-term patterns of European PV output using 30 years of validated hourly reanalysis "
        "and satellite data", "Energy", "114", "1251–1265", "10.1016/j.energy.2016.08.060"),
    "huld2012": Reference(
        "Huld, T.; Müller, R.; Gambardella, A.", 2012,
        "A new solar radiation database for estimating PV performance in Europe and Africa",
        _SOLAR, "86", "1803–1815", "10.1016/j.solener.2012.03.006"),
    "power": Reference(
        "NASA Langley Research Center", None, "Prediction Of Worldwide Energy Resources (POWER)",
        "https://power.larc.nasa.gov", kind="misc"),
}
# fmt: on

#: Words in a climate's ``source``: its credit, in which [@key] cites a reference.
CREDITS = {
    "Offline atlas": "The atlas is derived from NASA's MERRA-2 [@gelaro2017], as packaged for GSEE "
    "[@pfenninger2016], and from NASA's GLDAS and ERA5.",
    "NASA POWER": "The data was obtained from National Aeronautics and Space Administration (NASA) "
    "Langley Research Center's Prediction Of Worldwide Energy Resources (POWER) project funded "
    "through the NASA Earth Science Division [@power].",
    "PVGIS": "The data is from PVGIS, © European Union, a service of the European Commission's "
    "Joint Research Centre [@huld2012].",
    "NREL": "The typical year is the US National Renewable Energy Laboratory's, as distributed "
    "with pvlib [@anderson2023].",
    "NSRDB": "The data is from the US National Solar Radiation Database.",
    "TMYx": "The typical year is from Climate.OneBuilding.Org.",
    "Open-Meteo": "Weather data by Open-Meteo.com (CC BY 4.0).",
    "Daymet": "The data is from Daymet, distributed by NASA's ORNL DAAC.",
    "Meteonorm": "The data is from Meteonorm.",
    "Abed (2023)": "The monthly values are those of a published study [@abed2023].",
    "Önler and Kayışoğlu": "The monthly values are those of a published study [@onler2023].",
}
#: For a climate with no temperatures of its own, and for a place that was found by its name.
TEMPERATURE_CREDIT = "Air temperatures are from NASA's GLDAS and from ERA5."
PLACES_CREDIT = "Place names and positions from a search are GeoNames' (CC BY 4.0)."
#: NASA asks a publication for these too. ``power_access`` fills in what the data keeps.
POWER_ACCESS = (
    "The data was obtained from the POWER Project's {service} [add the version] version on [add "
    "the date of access]."
)
#: Follows any credit that names ERA5.
COPERNICUS_CREDIT = (
    "Contains modified Copernicus Climate Change Service information (CC BY 4.0); neither the "
    "European Commission nor ECMWF is responsible for its use."
)


def power_access(service: str, version: str) -> str:
    """``POWER_ACCESS`` for a service, with a climate's ``source_version`` if it has one."""
    text = POWER_ACCESS.format(service=service)
    return text.replace("[add the version]", version.removeprefix("v")) if version else text
