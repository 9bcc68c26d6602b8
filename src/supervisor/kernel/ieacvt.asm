* The communication vector table, and the other tables that IPL fills.
IEAVCVTP CSECT
         DC    XL256'00'           The CVT's prefix
IEACVT   CSECT
         DC    5XL256'00'
IEAVESVT CSECT
         DC    XL256'00'           The supervisor vector table
IEAVECSD CSECT
         DC    2XL256'00'          The common system data area
IEAVPCCT CSECT
         DC    16A(0)              Each processor's PCCA
IEAVLCCT CSECT
         DC    16A(0)              Each processor's LCCA
         END
