"""Who is calling: tokens, accounts and sign-ins, and the audit record of what they did."""
