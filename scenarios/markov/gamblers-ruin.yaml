name: Gambler's ruin
description: A gambler with 5 coins bets one at a time until holding 10, or none. How often does that end well, and how long does it take?

parameters:
  win: 0.5
  goal: 10

markov:
  time: discrete
  start: 5
  # The count is the coins held. Nothing moves at 0 or at the goal, so both are absorbing.
  birth_death:
    birth: if(n > 0, win, 0)
    death: if(n < goal, 1 - win, 0)
    max: goal

# A fair game is won half the time and lasts 5 × 5 bets. At roulette's 18/37, 10.final falls to 43%.
# The length is enough for every game to end; a shorter one would leave the long games out of absorption.time.
run: {length: 1000, replications: 20000}

experiment:
  sweep: {win: [0.5, 18/37]}
