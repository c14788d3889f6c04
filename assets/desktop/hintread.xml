<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-hintview">
    <comment>HINT book</comment>
    <icon name="hintread"/>
    <glob pattern="*.hnt"/>
    <magic priority="50">
      <match type="string" offset="0" value="hint 1."/>
      <match type="string" offset="0" value="hint 2."/>
    </magic>
  </mime-type>
  <!-- Unless it is a kind of gzip, a file manager goes by the data and sees only an archive. -->
  <mime-type type="application/x-gzhintview">
    <comment>HINT book (gzip-compressed)</comment>
    <sub-class-of type="application/gzip"/>
    <icon name="hintread"/>
    <glob pattern="*.hnt.gz"/>
  </mime-type>
</mime-info>
