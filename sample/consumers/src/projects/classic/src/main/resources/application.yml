shop:
  public-paths: /public/**, /error
