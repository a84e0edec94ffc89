g3 1 1 0
 2 1 1 0 1	# variables, constraints, objectives, ranges, equalities
 1 1	# nonlinear constraints, objectives
 0 0	# network constraints
 2 2 2	# nonlinear variables in constraints, objectives, both
 0 0 0 1	# network variables, functions, arithmetic, flags
 0 0 0 0 0	# discrete variables
 2 2	# entries of the Jacobian, the gradient
 0 0	# longest names
 0 0 0 0 0	# defined variables
C0
o2
o2
n3.141592653589793
o5
v0
n2
v1
O0 0
o0
o2
o2
n2
n3.141592653589793
o5
v0
n2
o2
o2
o2
n2
n3.141592653589793
v0
v1
x2
0 1
1 1
r
4 330
b
0 0.1 10
0 0.1 6
k1
1
J0 2
0 0
1 0
G0 2
0 0
1 0
