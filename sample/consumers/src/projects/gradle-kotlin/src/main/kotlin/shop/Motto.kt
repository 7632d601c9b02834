package shop

class Motto {
    override fun toString() = "always open"
}
