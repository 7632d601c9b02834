spring:
  application:
    name: orders
  main:
    banner-mode: off
  profiles:
    default: voter

server:
  address: 127.0.0.1

prevet:
  strict: true

orders:
  public-paths:
    - /api/catalog
    - /api/status
    - /error
