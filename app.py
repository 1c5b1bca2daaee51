"""The dashboard: its menu and its sidebar. Run it with ``streamlit run app.py``."""

import streamlit as st

from solarui import runtime
from solarui.widgets.starting import starting

runtime.use_one_blas_thread()
runtime.share_one_heap()
st.set_page_config(page_title="Solarcore", layout="wide")
with starting():
    from solarui.widgets import internals
    from solarui.widgets.shell import navigation, run_page
    from solarui.widgets.sidebar import sidebar

runtime.settle()
internals.send_in_batches()
internals.run_in_turns()
run_page(navigation(), sidebar)
