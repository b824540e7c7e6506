# One file a log: a row a gap, with indicator 1 if a failure ends it and 0 for the failure-free
# time at the end.
#
# musa: collected by John D. Musa (Software reliability data, 1979) and distributed by DACS.
#   The values are those in pysrat 0.2.7 by Hiroyuki Okamura (see LICENSE-pysrat and
#   regenerate.py); the phases are those in the documentation of his R package Rsrat.
# jelinski-moranda: reported by Z. Jelinski and P. Moranda (1972); the values are those in
#   Table 1 of Ruggeri and Soyer (2007).
sets:
  ntds:
    label: NTDS
    phase: production, test and use
    unit: days
    source: jelinski-moranda
    sha256: 479534ace429d90da0569bc8291d4725b6704c93a08db85cfbf20ab766376358
  sys1:
    label: System 1
    phase: system test and operations
    unit: seconds
    source: musa
    sha256: 6c3896863571171eae7bd4606f386e5c3edcac1f1b913e584c649fa39fb01988
  sys2:
    label: System 2
    phase: system test and operations
    unit: seconds
    source: musa
    sha256: 2ca98eed5d92173d85454d2096383c8049a0b51d6f37316d17d455921f7d7005
  sys3:
    label: System 3
    phase: system test and operations
    unit: seconds
    source: musa
    sha256: 63557f13b263563d435fdfc0fb175499476a9fd320fa31395a1cf7d2cd9297ca
  sys4:
    label: System 4
    phase: system test and operations
    unit: seconds
    source: musa
    sha256: ec72cfecde5e938e4cea8673a91def6153fe1af10453ecf1b8ae60d9e0ec04d8
  sys5:
    label: System 5
    phase: system test
    unit: seconds
    source: musa
    sha256: d6b3b75b9bee27476a3f332b6b304e46f87645a0ad81e962611d1541e54d36b5
  sys6:
    label: System 6
    phase: subsystem test
    unit: seconds
    source: musa
    sha256: f2d78571fd993f27c1033ff748b9b20f48dee0108362699855250eabc12700ef
  sys14c:
    label: System 14C
    phase: operations
    unit: seconds
    source: musa
    sha256: 213ac64828b441e044589b2a7c48db3fdfa1ae93199a34187335a0fc2ecf89c2
  sys17:
    label: System 17
    phase: system test
    unit: seconds
    source: musa
    sha256: 788c552822da9f2da1af7641ede1f33a831380f5b6ae6beb92fda9f60b261fb7
  sys27:
    label: System 27
    phase: system test
    unit: seconds
    source: musa
    sha256: 2db634fc6fe6c1366ffbaafca6b2f17bc5a5e0c694752c10738e106466f15d43
  sys40:
    label: System 40
    phase: system test
    unit: seconds
    source: musa
    sha256: 19398c53be4e974eeabacfb415f197031aa059bf1f55bf53cf8ee99e3f71e50a
  ss1a:
    label: SS1A
    phase: operations
    unit: seconds
    source: musa
    sha256: f75a99ca797babb2a2a46ffb2f98f8fc618bd55be6b2ac550b899725351117e7
  ss1b:
    label: SS1B
    phase: operations
    unit: seconds
    source: musa
    sha256: 50e30e1647a7902052cc189a44237a9f9253da92f4f7a86030a25fad365bb9b7
  ss1c:
    label: SS1C
    phase: operations
    unit: seconds
    source: musa
    sha256: c78d92d9816801f62def24e0ed8e540f7301f3a51cc3c6ca90e0ac1fb25ab3f8
  ss2:
    label: SS2
    phase: operations
    unit: seconds
    source: musa
    sha256: 1d81b38f647f26e38404a75d854efca900125fb546c4ba22b4fdd9f42177609b
  ss3:
    label: SS3
    phase: operations
    unit: seconds
    source: musa
    sha256: 8af3d5b10b7210c83d9ef52bd15ea6f2c95f549311995aba72eb743d52c6b8cf
  ss4:
    label: SS4
    phase: operations
    unit: seconds
    source: musa
    sha256: 16d5ef9950dddef797f653379714adf43f06d3e91d372313476f5cf001258e89
