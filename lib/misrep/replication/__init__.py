"""What the book's checks are run on, how they are counted, and the scorecard made from them."""
