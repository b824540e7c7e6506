title: Software Reliability Growth, Reproduced
author: the paperlib contributors
copyright: "2026–2027"
only_build_toc_files: true
exclude_patterns: [_build, _runs, .venv*, paperlib, tests, book/_*.md, "**.ipynb_checkpoints", "notebooks/*/*.py", "book/*.py"]
execute:
  execute_notebooks: "off" # papermill has run them
bibtex_bibfiles: [book/references.bib]
parse:
  myst_enable_extensions: [colon_fence, dollarmath, deflist]
latex:
  use_jupyterbook_latex: false
sphinx:
  config:
    myst_heading_anchors: 2
    # Jupyter Book's own list, less those that would load scripts from the network.
    extensions:
      - jupyter_book
      - myst_nb
      - sphinx_book_theme
      - sphinx_comments
      - sphinx_copybutton
      - sphinx_design
      - sphinx_external_toc
      - sphinx.ext.autodoc
      - sphinx.ext.napoleon
      - sphinxcontrib.bibtex
      - paperlib.publish.extension
      - paperlib.publish.site.explore
      - paperlib.publish.site.launch
      - paperlib.publish.site.page_tags
      - paperlib.publish.site.theme
    html_context: {default_mode: auto}
    autodoc_member_order: bysource
    autodoc_typehints: none
    bibtex_reference_style: author_year
    default_role: code
    html_static_path: [book/_static]
    html_css_files: [book.css]
    html_js_files: [book.js, reading.js]
    html_theme_options:
      navbar_persistent: []
      use_fullscreen_button: false
      home_page_in_toc: true
    mathjax_path: mathjax.js
    napoleon_use_param: false # keeps arguments that share a description together
    napoleon_use_rtype: false
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
