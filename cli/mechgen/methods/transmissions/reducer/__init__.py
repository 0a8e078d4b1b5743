"""The parts of the method `gear_train`: its inputs, its search and its write-up."""
