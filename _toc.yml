format: jb-book
root: book/index
parts:
  - caption: Start here
    chapters:
      - file: book/primer
      - file: book/data
      - file: book/explore
      - file: book/lab
  - caption: The papers
    chapters:
      - file: notebooks/barraza-ngram/index
        sections:
          - file: notebooks/barraza-ngram/1-counts
          - file: notebooks/barraza-ngram/2-prior
          - file: notebooks/barraza-ngram/3-failures
          - file: notebooks/barraza-ngram/4-linearity
          - file: notebooks/barraza-ngram/barraza-ngram
      - file: notebooks/barraza-growth/index
        sections:
          - file: notebooks/barraza-growth/1-process
          - file: notebooks/barraza-growth/2-curves
          - file: notebooks/barraza-growth/3-waiting
          - file: notebooks/barraza-growth/4-lindley
          - file: notebooks/barraza-growth/5-naval
          - file: notebooks/barraza-growth/6-priors
          - file: notebooks/barraza-growth/7-two-failures
          - file: notebooks/barraza-growth/barraza-growth
      - file: notebooks/brazenas/index
        sections:
          - file: notebooks/brazenas/1-phases
          - file: notebooks/brazenas/2-fitting
          - file: notebooks/brazenas/3-optimiser
          - file: notebooks/brazenas/4-queue
          - file: notebooks/brazenas/5-predictions
          - file: notebooks/brazenas/6-cox
          - file: notebooks/brazenas/7-release
          - file: notebooks/brazenas/8-real-data
          - file: notebooks/brazenas/9-corrections
          - file: notebooks/brazenas/brazenas
      - file: notebooks/ruggeri/index
        sections:
          - file: notebooks/ruggeri/1-imperfect-debugging
          - file: notebooks/ruggeri/2-hidden-markov
          - file: notebooks/ruggeri/3-ntds
          - file: notebooks/ruggeri/4-system-1
          - file: notebooks/ruggeri/5-self-exciting
          - file: notebooks/ruggeri/6-new-bugs
          - file: notebooks/ruggeri/7-beyond
          - file: notebooks/ruggeri/8-baselines
          - file: notebooks/ruggeri/9-when-to-stop
          - file: notebooks/ruggeri/ruggeri
  - caption: Across the papers
    chapters:
      - file: notebooks/comparison/index
        sections:
          - file: notebooks/comparison/1-contest
          - file: notebooks/comparison/1a-strata
          - file: notebooks/comparison/1b-recalibration
          - file: notebooks/comparison/2-drift
          - file: notebooks/comparison/3-forecast
          - file: notebooks/comparison/4-test
          - file: notebooks/comparison/5-trend
          - file: notebooks/comparison/comparison
      - file: book/scorecard
      - file: book/errata
      - file: book/audit
      - file: book/gallery
  - caption: Guide
    chapters:
      - file: book/guide/install
      - file: book/guide/forecast
      - file: book/guide/formats
      - file: book/guide/fit
      - file: book/guide/benchmark
      - file: book/guide/rerun
      - file: book/guide/cite
      - file: book/guide/add-a-paper
  - caption: Reference
    chapters:
      - file: book/glossary
      - file: book/api
      - file: book/guide/chapter-reference
      - file: book/speed
      - file: book/references
