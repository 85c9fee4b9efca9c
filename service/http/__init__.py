"""What every route shares: who may call it, its transaction, its body and its errors."""
