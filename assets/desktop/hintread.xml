<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-hintview">
    <comment>HINT book</comment>
    <icon name="hintread"/>
    <glob pattern="*.hnt"/>
    <glob pattern="*.hnt.gz"/>
    <magic priority="50">
      <match type="string" offset="0" value="hint 1."/>
      <match type="string" offset="0" value="hint 2."/>
    </magic>
  </mime-type>
</mime-info>
