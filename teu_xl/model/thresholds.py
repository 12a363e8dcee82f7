"""The range in which the model can be trusted. A result outside it gets a caution."""

HOT_SIDES = (280.0, 320.0)  # K; the papers' λ0 is for 300 K
COLDEST_MEAN = 225.0  # K; material data are sparse below it
MOST_THETA = 0.95  # closer to ΔTmax, results are very sensitive to the inputs
MOST_B = 1.01  # a higher current exceeds Imax
LEAST_SURVIVAL = 0.95  # the papers justify a constant failure rate only above it
LEAST_RATE = 1e-9  # 1/h; a lower λ serves to compare designs, but does not predict a life
LEAST_CASCADE_SPAN = 40.0  # K; the interstage losses, which are not modelled, matter most below it
USUAL_L_S = (0.1, 500.0)  # 1/cm; a value outside this range is probably in another unit
MOST_LAMBDA0 = 1e-4  # 1/h; a higher value is probably in another unit
BEST_Z_OF_A_MODULE = 3.1e-3  # 1/K, which gives 77 K from 27 °C; the best single stages are rated near 75 K

# K, by number of stages: the greatest ΔT of real parts in vacuum, from Marlow's guide to choosing a module.
REAL_SPANS = {1: 67.0, 2: 91.0, 3: 109.0, 4: 115.0, 5: 121.0, 6: 127.0}
