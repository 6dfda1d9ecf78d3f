<?xml version="1.0" encoding="UTF-8"?>
<weather>
  <station name="Harbour" altitude="4">
    <reading time="2026-05-14T06:00:00Z" celsius="9.5" rain="0.0" wind="21"/>
    <reading time="2026-05-14T10:00:00Z" celsius="12.1" rain="0.0" wind="26"/>
    <reading time="2026-05-14T14:00:00Z" celsius="13.4" rain="1.2" wind="31"/>
    <reading time="2026-05-14T18:00:00Z" celsius="10.8" rain="3.6" wind="24"/>
  </station>
  <station name="Orchard" altitude="86">
    <reading time="2026-05-14T06:00:00Z" celsius="7.2" rain="0.0" wind="8"/>
    <reading time="2026-05-14T10:00:00Z" celsius="13.0" rain="0.0" wind="11"/>
    <reading time="2026-05-14T14:00:00Z" celsius="15.3" rain="0.0" wind="14"/>
    <reading time="2026-05-14T18:00:00Z" celsius="11.1" rain="0.8" wind="9"/>
  </station>
  <station name="Summit" altitude="712">
    <reading time="2026-05-14T06:00:00Z" celsius="2.4" rain="0.4" wind="44"/>
    <reading time="2026-05-14T10:00:00Z" celsius="5.9" rain="2.2" wind="52"/>
    <reading time="2026-05-14T14:00:00Z" celsius="6.3" rain="5.0" wind="58"/>
    <reading time="2026-05-14T18:00:00Z" celsius="3.7" rain="4.4"/>
  </station>
</weather>
