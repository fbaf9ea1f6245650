price(tea,1.50).
