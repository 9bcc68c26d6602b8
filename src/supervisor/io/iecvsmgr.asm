* The I/O supervisor's storage manager, which IOCORMGT points to.
* Entry: key 0. R1 a 160-byte block to free, or 0 to get one.
* Exit:  by R14, with R1 the block, cleared, if one was asked for.
*        Freeing a block that is free is abend C0D.
IECVSMGR MODULE
         ASSIST manageIoBlock
         BR    R14
         MODEND
         END
