# For the lessons in book/, which belong to no paper and have nothing to cite or to judge.
label: Course
exhibits: []
