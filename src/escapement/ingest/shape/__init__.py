"""From a grid of text to rows under the contract's names."""
