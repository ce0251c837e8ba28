export const GLOSSARY: Record<string, string> = {
  'chance constraint': 'The demand that the chance of a disaster is at most δ.',
  'feasible region': 'All the plans whose chance of a disaster is at most δ.',
  convex: 'A region is convex if every mix of two plans inside it is inside it too.',
  'light tail': 'Large losses become rare faster than any power, as for the Weibull, gamma and Gaussian laws.',
  'heavy tail': 'The chance of a loss above t falls only like a power of t, with exponent −α.',
  'tail index':
    'The exponent α of a heavy tail. The smaller it is, the heavier the tail; at 1 or below, there is no mean.',
  r_δ: 'The size of a loss that occurs with a chance of about δ. Multiplying plans by it keeps the picture still.',
  'LT limit': 'The plan y*/r_δ, where y* solves the problem that light tails leave as δ tends to 0.',
  'HT limit': 'The plan y*/r_δ, where y* solves the problem that heavy tails leave as δ tends to 0.',
  'dominating point': 'The likeliest loss that breaks a plan. With light tails, nearly every disaster looks like it.',
  margin: 'The share η by which the limit’s plan is scaled back, to make it safe.',
  calibrated: 'The limit’s plan, scaled until its true risk is exactly δ.',
  VaR: 'Value at risk: the loss that is exceeded with chance δ.',
  CVaR: 'Conditional value at risk: the mean of the worst share δ of the losses. Bounding it is safe and convex.',
  overshoot: 'How far the loss exceeds the capacity, given that it does.',
  'scenario approach': 'Draw k random losses, and take the best plan that survives every one of them.',
  Fréchet: 'The law that the largest of many heavy-tailed losses tends to, once it is rescaled.',
  'Poisson limit': 'The random problem that the scenario approach tends to with heavy tails. Its value is V*.',
  'Hill estimate':
    'An estimate of the tail index from the largest observations. It presumes that there is a power law.',
};
