* Excessive spin notification: message IEE331A, and the reply to it.
* Entry: disabled. R11 the lockword or PCCA awaited, R14 the return.
* Exit:  to the spin, with every register kept.
IEEVEXSN MODULE
         ASSIST reportExcessiveSpin
         BR    R14
         MODEND
         END
