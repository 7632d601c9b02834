package shop;

public record Order(String owner) {}
