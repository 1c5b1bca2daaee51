"""The dashboard: its menu and its sidebar. Run it with ``streamlit run app.py``."""

import streamlit as st

from solarui import runtime
from solarui.widgets.starting import starting

runtime.use_one_blas_thread()
st.set_page_config(page_title="Solarcore", layout="wide")
with starting():
    from solarui.widgets.internals import send_in_batches
    from solarui.widgets.shell import navigation, run_page
    from solarui.widgets.sidebar import sidebar

runtime.settle()
send_in_batches()
run_page(navigation(), sidebar)
