"""The papers, recomputed and corrected."""

import streamlit as st

from solarcore.studies import STUDIES, review
from solarui.views import studies
from solarui.widgets import draw, shell
from solarui.widgets.state import setting, visit

shell.require_app(__file__)
st.header("Published studies", anchor=False)

labels = {key: study.place for key, study in STUDIES.items()} | {"review": "The review"}
name = st.pills(
    "Paper", list(labels), format_func=labels.__getitem__, required=True, **setting("study")
)

if name == "review":
    st.caption(draw.literal(review.CITATION))
    draw.view(studies.published_optima)
    draw.bullets("Errata", review.ERRATA)
else:
    study = STUDIES[name]
    st.caption(draw.literal(study.citation))
    draw.finding(studies.summary(name))
    if st.button(f"Load {study.place}'s site and settings", type="primary"):
        visit().load(studies.paper_settings(name), visit().own)
        st.switch_page("pages/site.py")
    draw.bullets("Errata", study.errata)
    draw.bullets("Not recomputed", [study.not_recomputed])
    tables = [*studies.table_names(name), "The values that differ"]
    table = st.selectbox("Show", tables, key=f"table-{name}", width=280)
    draw.section(studies.paper_table(name, None if table == tables[-1] else table))
