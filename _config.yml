title: Software Reliability Growth, Reproduced
author: the paperlib contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [_build, _runs, .venv*, paperlib, tests, book/_*.md, "**.ipynb_checkpoints", "notebooks/*/*.py"]
execute:
  execute_notebooks: "off" # papermill has run them
bibtex_bibfiles: [book/references.bib]
parse:
  myst_enable_extensions: [colon_fence, dollarmath, deflist]
html:
  home_page_in_navbar: true
launch_buttons:
  notebook_interface: jupyterlab
  binderhub_url: ""
sphinx:
  extra_extensions: [sphinx.ext.autodoc, sphinx.ext.napoleon, paperlib.publish.extension]
  recursive_update: true
  config:
    autodoc_member_order: bysource
    autodoc_typehints: none
    bibtex_reference_style: author_year
    default_role: code
    html_static_path: [book/_static]
    html_css_files: [book.css]
    html_favicon: ""
    html_theme_options:
      navbar_persistent: []
      use_fullscreen_button: false
      use_repository_button: false
    mathjax_path: mathjax.js
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
