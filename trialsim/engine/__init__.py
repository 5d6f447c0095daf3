"""Virtual patients, the event queue, one trial's loop, and the protocol a design meets."""
