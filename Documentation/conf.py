# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx settings for "make html". A kernel tree has its own."""

project = "holtek-led"
author = "The holtek-led project"

# As in the kernel, so that the pages build in both places.
primary_domain = "c"
highlight_language = "none"

nitpicky = True
html_title = "Holtek LED matrix drivers"
html_show_copyright = False
# The default widths squeeze the tables and the titles.
html_theme_options = {"page_width": "min(1240px, 100%)",
                      "sidebar_width": "260px",
                      "body_max_width": "none"}
