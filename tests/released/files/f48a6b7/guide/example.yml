label: An example
exhibits: [fig1]
claims:
  - {id: mean-gap, exhibit: fig1, place: Section 2, says: The mean gap in days,
     printed: "25", reason: To the digits printed., expect: reproduced}
