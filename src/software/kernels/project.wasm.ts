// Written by `deno task kernel` from project.as.
export interface Kernel {
  project(from: number, columns: number, to: number, width: number, height: number, u: number, v: number, uAcross: number, vAcross: number, uDown: number, vDown: number): void;
}
export const CODE = ["AGFzbQEAAAABDwFgC39/f39/f39/f39/AAIPAQNlbnYGbWVtb3J5AgAAAwIBAAcLAQdwcm9qZWN0AAAKpAIBoQIBC38gByAJakECdSEQIAggCmpBAnUhESAHIAhqIgxBH3UiDSAMIA1qc0GAgARGIRIDQCADIAtKBEBBACENA0AgBCANSgRAIAUgByALbGogCSANbGohDiAGIAggC2xqIAogDWxqIQ8gAiADIA1sIAtqQQJ0aiIMQSAgAyALayITIBNBIEobQQJ0aiETA0AgDCATSQRAIAAgDyARa0EQdSABbCAOIBBrQRB1akECdGooAgAhFSAMIBIEfyAVBSAAIA8gEWpBEHUgAWwgDiAQakEQdWpBAnRqKAIAIhQgFXEgFCAVc0H+/ft3cUEBdmoLNgIAIAcgDmohDiAIIA9qIQ8gDEEEaiEMDAELCyANQQFqIQ0MAQsLIAtBIGohCwwBCwsLABkEbmFtZQESAQAPcHJvamVjdC9wcm9qZWN0"];
