* The common part of the FRRs that SVCFRR generates.
* Entry: as an FRR, with R2 pointing to three names for LOGREC.
* Exit:  percolate, with every lock freed.
IEAVEFRR MODULE
         ASSIST recordServiceFailure
         BR    R14
         MODEND
         END
