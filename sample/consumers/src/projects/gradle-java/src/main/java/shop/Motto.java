package shop;

final class Motto {
    @Override
    public String toString() {
        return "always open";
    }
}
