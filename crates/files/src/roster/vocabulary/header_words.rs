//! The words of headers, by meaning. Case and accents do not matter, and `_` joins the words of a set phrase.
//!
//! Each list starts with English, Portuguese and Spanish, and goes on to other languages.

use super::term::Term;

#[rustfmt::skip]
pub(super) const HEADER_WORDS: &[(Term, &str)] = &[
    (Term::Latitude, "lat latitude latitud latitudine latitudinea breitengrad breite geografische_breite
        breedtegraad breddegrad breddgrad leveysaste leveyspiiri szerokość szerokość_geograficzna šířka
        zeměpisná_šířka szélesség enlem lintang vĩ_độ широта 纬度 緯度 위도 خط_العرض"),
    (Term::Longitude, "lon lng long longitude longitud longitudine longitudinea längengrad laengengrad länge
        geografische_länge lengtegraad lengdegrad længdegrad pituusaste pituuspiiri długość
        długość_geograficzna délka zeměpisná_délka hosszúság boylam bujur kinh_độ долгота довгота 经度 経度 경도
        خط_الطول"),
    (Term::AxisX, "x easting"),
    (Term::AxisY, "y northing"),
    (Term::Position, "location position coordinate coordinates coord coords gps geo geolocation geometry
        geom wkt latlon latlng latlong map maps google link url pin plus_code coordenada coordenadas
        localização posição mapa ubicación posición coordonnées localisation koordinaten koordinate
        posizione coördinaten locatie współrzędne sijainti koordinaatit koordinat koordinater konum lokasi
        координаты 坐标"),
    (Term::Home, "home residence residential resident origin pickup pick_up boarding casa residência
        residencial moradia origem embarque hogar domicilio particular origen recogida domicile wohn wohnung
        privat heim abitazione residenza woon thuis zamieszkania koti hem bostad hjem bolig ev rumah
        домашний проживания 家庭 自宅"),
    (Term::Stop, "stop stops point place boarding pickup pick_up halt landmark station boarding_point ponto
        pontos parada paradas paragem local embarque punto paradero lugar arrêt arrêts lieu ramassage
        haltestelle haltepunkt treffpunkt einstieg zustieg fermata halte opstapplaats przystanek pysäkki
        hållplats holdeplass stoppested zastávka megálló stație durak остановка зупинка 站点 停留所"),
    (Term::Work, "work working workplace job office company employer site plant factory facility branch
        trabalho empresa unidade filial fábrica planta obra trabajo laboral oficina sede travail entreprise
        société bureau usine arbeit arbeits firma werk büro standort betrieb lavoro azienda ufficio bedrijf
        kantoor praca pracy työ työpaikka arbete arbejde iş kerja работы рабочий 公司 勤務"),
    (Term::Elsewhere, "school campus destination dest drop dropoff drop_off depot garage billing birth previous
        former escola destino desembarque garagem nascimento anterior escuela colegio nacimiento école naissance
        dépose ziel schule geburt ausstieg scuola destinazione nascita bestemming geboorte szkoła koulu skola"),
    (Term::Address, "address addresses addr adr street road endereço end_residencial logradouro rua morada
        dirección direccion domicilio calle adresse rue voie anschrift straße str indirizzo via adres straat
        ulica osoite katu katuosoite lähiosoite adress gata gatuadress gade vej adresa ulice strada cím
        lakcím utca sokak cadde alamat jalan địa_chỉ адрес адреса улица 地址 住址 住所 주소 العنوان"),
    (Term::House, "house building door civic porta portal puerta exterior ext haus hausnr civico huis domu dom talo
        hus popisné házszám kapı дом"),
    (Term::District, "district neighbourhood neighborhood suburb borough ward locality area zone quarter bairro
        freguesia distrito zona barrio colonia localidad quartier stadtteil ortsteil bezirk quartiere frazione wijk
        buurt dzielnica osiedle kaupunginosa stadsdel bydel cartier kerület mahalle ilçe kelurahan kecamatan
        barangay район"),
    (Term::City, "city town municipality village cidade município localidade concelho ciudad municipio
        comuna población ville commune stadt ort wohnort gemeinde città comune località plaats woonplaats
        stad gemeente miasto miejscowość kaupunki kunta postitoimipaikka postort poststed kommun město obec
        oraș localitate város település şehir kota город місто 城市"),
    (Term::Postcode, "postcode post_code postal postal_code zip zip_code pincode pin_code eircode cep
        código_postal cod_postal cp c_p code_postal plz postleitzahl cap kod_pocztowy postinumero postnummer
        postnr psč cod_poștal irányítószám posta_kodu kode_pos индекс 邮编 郵便番号"),
    (Term::LocationType, "location_type"),
    (Term::Name, "name names nm nome nomes nombre nombres nom nominativo naam nazwa nimi namn navn nume név
        název ad ad_soyad adı_soyadı isim nama tên họ_tên họ_và_tên фио имя название піб 姓名 名称 名字 氏名 名前 이름
        성명 الاسم"),
    (Term::GivenName, "first_name given_name forename forenames fname christian_name primeiro_nome nome_próprio
        primer_nombre prénom vorname voornaam imię etunimi förnamn fornavn jméno prenume keresztnév adı"),
    (Term::FamilyName, "last_name family_name surname lname sobrenome último_nome apelido apellido apellidos
        apellido_paterno apellido_materno primer_apellido segundo_apellido nom_de_famille nachname familienname
        cognome achternaam nazwisko sukunimi efternamn etternavn efternavn příjmení vezetéknév soyad soyadı фамилия
        прізвище"),
    (Term::Person, "employee emp ee staff personnel worker associate colleague member rider passenger person
        student pupil participant commuter team_member funcionário funcionária func colaborador colaboradora
        colab empregado trabalhador servidor passageiro pessoa aluno empleado trabajador pasajero persona
        alumno salarié employé collaborateur agent personne passager élève mitarbeiter mitarbeiterin
        mitarbeitende personal pers fahrgast schüler dipendente lavoratore passeggero medewerker werknemer
        personeel pracownik pracownika työntekijä henkilö anställd medarbetare ansatt medarbejder
        zaměstnanec angajat dolgozó munkavállaló çalışan personel karyawan pegawai nhân_viên сотрудник
        сотрудника работник працівник 员工 社員 従業員 직원"),
    (Term::People, "riders passengers pax employees people persons staff personnel workers associates
        colleagues members students pupils participants commuters users boardings headcount head_count heads
        demand manpower passageiros pessoas funcionários colaboradores empregados trabalhadores usuários
        alunos efetivo demanda pasajeros personas empleados trabajadores alumnos estudiantes dotación
        passagers personnes salariés employés collaborateurs élèves voyageurs effectif effectifs personen
        mitarbeiter mitarbeitende fahrgäste passagiere schüler mitfahrer passeggeri persone dipendenti
        lavoratori studenti passagiers medewerkers werknemers reizigers leerlingen pasażerowie pasażerów
        osoby osób pracownicy pracowników matkustajat matkustajia matkustaja henkilöä henkilöitä työntekijät
        passagerare passasjerer passagerer personer anställda ansatte resenärer cestující cestujících osob
        pasageri persoane angajați utasok létszám yolcu kişi penumpang orang số_người пассажиры пассажиров
        человек сотрудников 人数 乘客 인원"),
    (Term::SomeoneElse, "manager mgr supervisor boss lead leader head approver approved reports_to
        reporting_to contact emergency kin spouse partner parent guardian mother father driver escort
        teacher mentor recruiter owner author created modified updated gestor gerente chefe líder
        encarregado coordenador responsável contato emergência cônjuge mãe pai motorista jefe encargado
        coordinador responsable contacto emergencia madre padre conductor chofer apoderado chef supérieur
        urgence conjoint chauffeur vorgesetzter vorgesetzte leiter leiterin leitung führungskraft führer
        meister kontakt notfall fahrer ansprechpartner responsabile capo referente autista leidinggevende
        kierownik przełożony esimies esihenkilö leder vedoucí șef vezető yönetici müdür atasan руководитель
        начальник 经理 主管 上司"),
    (Term::Badge, "badge payroll clock_number clock_no pernr matrícula matr mat crachá chapa registro re
        prontuário legajo ficha gafete nómina matricule ausweis matricola identyfikator ewidencyjny
        osobní_číslo marca törzsszám sicil nik nip табельный 工号 사번"),
    (Term::NationalId, "ssn nino passport national_id social_security cpf rg pis nif dni nie rut curp rfc
        cuil cédula documento nir codice_fiscale bsn pesel henkilötunnus personnummer cnp tc_kimlik ktp
        aadhaar снилс инн 身份证"),
    (Term::Code, "id code ref reference key uid guid fid objectid identifier código cod cd clave identificador
        identifiant kennung codice kod tunnus kode код"),
    (Term::Number, "number no nr num nbr n número nro núm nummer numero numer číslo număr szám numara
        numarası nomor номер 编号 番号"),
    (Term::Count, "count qty quantity amount number_of no_of n_of quantidade qtd qtde qtdade quant qt
        cantidad cant nombre nb nbre quantité anzahl anz zahl menge quantità aantal liczba ilość määrä
        lukumäärä lkm antal antall počet adet sayı sayısı jumlah số_lượng количество кол_во кількість 数量"),
    (Term::Total, "total totals subtotal grand_total sum totais soma total_geral totales suma totaux somme
        summe gesamt insgesamt zwischensumme ergebnis totale totaal razem łącznie yhteensä summa totalt
        celkem összesen toplam итого всего разом 合计 总计 合計"),
    (Term::Team, "team crew squad gang platoon group watch turma equipe equipa brigada grupo letra equipo
        cuadrilla brigade groupe gruppe mannschaft kolonne squadra gruppo groep zespół brygada grupa tiimi
        ryhmä lag grupp hold tým skupina echipa csapat csoport ekip grup regu tim бригада группа 班组 チーム"),
    (Term::Shift, "shift shifts rota roster work_pattern working_pattern rotation schedule duty turno turnos
        escala jornada plantão revezamento rodízio período expediente guardia rol quart vacation poste
        roulement schicht schichten dienst turnus turnazione ploeg rooster zmiana vuoro työvuoro skift vagt
        vakt směna zmena schimb tura műszak vardiya sif ca_làm смена зміна график 班次 シフト 勤務帯 교대 الوردية"),
    (Term::Vague, "group schedule duty grupo jornada período groupe poste gruppe dienst gruppo groep grupa ryhmä
        grupp skupina csoport grup группа"),
    (Term::Department, "department dept division unit section function role title position_title cost_centre
        cost_center production_line product_line business departamento depto setor seção área cargo função
        lotação centro_de_custo sector puesto sección gerencia centro_de_costo centro_de_coste département
        service fonction abteilung bereich kostenstelle funktion reparto mansione afdeling functie dział
        stanowisko osasto avdelning avdeling oddělení departament részleg departman bölüm departemen bagian
        отдел должность 部门 部署"),
    (Term::Time, "time times timing timings hours hora horas horário horario heure heures horaire horaires
        zeit zeiten uhrzeit ora orario tijd tijden godzina godziny aika tid čas saat saati jam время 时间
        時間"),
    (Term::Start, "start starts starting begin from clock_in time_in in_time login log_in arrival início entrada
        inicio ingreso début arrivée beginn anfang von inizio ingresso aanvang początek alku alkaa začátek kezdés
        giriş başlangıç masuk начало"),
    (Term::End, "end ends ending finish until clock_out time_out out_time logout log_out fim saída término fin
        salida sortie ende bis fine uscita einde eind koniec loppu slut konec çıkış bitiş pulang конец окончание"),
    (Term::Date, "date dt data fecha datum päivä pvm dato dátum tarih tarihi tanggal дата 日期"),
    (Term::Weekday, "monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri
        sat sun weekday weekend segunda_feira terça quarta_feira quinta sexta sábado domingo seg ter qua qui sex sáb
        lunes martes miércoles jueves viernes lundi mardi mercredi jeudi vendredi samedi dimanche montag dienstag
        mittwoch donnerstag freitag samstag sonntag"),
    (Term::Status, "status employment situação situacao sit estado estatus situación statut état situation
        zustand beschäftigung stato tila stav stare állapot durum durumu статус состояние 状态 状態"),
    (Term::Active, "active employed enabled is_current ativo ativa ativos activo activa vigente trabalhando
        actif en_poste présent aktiv beschäftigt attivo attiva in_forza actief in_dienst aktywny aktywna
        zatrudniony aktiivinen aktivní activ aktív aktif активен активный работает 在职 在籍"),
    (Term::Leaving, "inactive terminated cancelled canceled termination term_date termed leaver leavers
        leaving left resigned resignation dismissed fired retired deceased separated separation exit exited
        withdrawn offboarded ex former_employee last_day last_working_day inativo inativa inativos cancelado
        desligado desligada desligados desligamento demitido demitida demitidos demissão rescisão rescindido
        aposentado aposentada falecido exonerado inactivo inactiva baja bajas cesado cesada cese despedido
        despedida desvinculado desvinculada finiquitado retirado jubilado egreso renuncia inactif sorti
        sortie_des_effectifs parti partie démission démissionnaire licencié licenciée retraité radié inaktiv
        ausgeschieden ausgetreten austritt gekündigt entlassen rente cessato cessata cessazione dimesso
        dimessa licenziato inattivo inactief uit_dienst ontslagen nieaktywny nieaktywna zwolniony zwolniona
        zwolnienia päättynyt eronnut lopettanut passiivinen avslutad slutat sluttet fratrådt ukončen
        neaktivní inactiv plecat kilépett inaktív ayrıldı ayrılmış pasif resign keluar nonaktif уволен
        уволена увольнения звільнений 离职 退職 퇴사"),
    (Term::OnLeave, "leave loa absent absence furlough furloughed suspended sabbatical maternity paternity
        parental sick holiday on_vacation afastado afastada afastamento licença férias inss licencia
        vacaciones excedencia incapacidad permiso baja_médica baja_maternal baja_por_maternidad
        baja_temporal congé maladie suspendu elternzeit mutterschutz urlaub beurlaubt krank ruhend
        aspettativa maternità malattia ferie verlof ziek urlop vapaalla lomalla tjänstledig föräldraledig
        permisjon orlov izinli cuti отпуск отпуске декрет 休假 休職"),
    (Term::Transport, "transport transportation shuttle bus coach van cab commute commuting ride travel
        transporte fretado fretamento ônibus autocarro condução lanzadera autobús camión traslado
        movilización navette werksbus pendelbus verkehrsmittel beförderung anreise trasporto navetta vervoer
        pendel dowóz dojazd kuljetus kyyti bussi buss doprava szállítás servis ulaşım jemputan transportasi
        транспорт развозка автобус 班车 送迎 통근"),
    (Term::Uses, "uses use using user users riders passengers pax needs need needed requires required wants takes
        rides riding rider passenger opt_in opted_in opted eligible enrolled registered subscribed requested
        interested usa utiliza uso usuário passageiros pasajeros passagers fahrgäste precisa necessita optante optou
        adesão deseja necesita requiere utilise besoin inscrit nutzt nutzung nutzer benötigt braucht fährt bedarf
        utilizza usufruisce gebruikt gebruik korzysta käyttää tarvitsee använder åker bruker kullanıyor kullanır
        ikut нужен нужна пользуется"),
    (Term::OptOut, "opt_out opted_out not without own declined waived remote home_office wfh não próprio própria
        dispensa remoto no_usa no_utiliza no_necesita no_requiere propio propia teletrabajo télétravail propre nicht
        kein ohne eigene eigener eigenes selbstfahrer proprio eigen własny oma egen"),
    (Term::Route, "route line run rota linha itinerário roteiro ruta línea recorrido ligne circuit tournée
        linie tour linea percorso lijn trasa linia reitti linja rutt linje rute güzergah hat маршрут 线路"),
    (Term::Order, "order sequence seq ordem sequência orden secuencia ordre rang reihenfolge ordine volgorde
        kolejność järjestys ordning pořadí sıra urutan порядок"),
    (Term::Contract, "contract contrato contrat vertrag contratto umowa sopimus kontrakt"),
    (Term::Vehicle, "vehicle veículo vehículo véhicule fahrzeug veicolo voertuig pojazd ajoneuvo fordon"),
    (Term::Type, "type kind mode means method pattern model tipo modo meio medio modalidade modalidad regime moyen
        typ art modell mezzo soort rodzaj tyyppi tür jenis тип вид"),
    (Term::Unrelated, "age gender sex household family duration length tickets male female men women marital
        civil nationality language religion blood dependants dependents dependant dependent salary wage pay
        rate cost price fare fee allowance premium bonus voucher account bank tax grade level band class
        category rank score rating skill tenure seniority years months weeks minutes mins overtime fte
        percent distance km miles metres meters radius walk altitude elevation accuracy size capacity seats
        weight height floor apartment apt flat suite room state province county region country email e_mail
        mail phone telephone tel mobile cell fax ip web website username password licence license plate
        parking wheelchair platform timezone note notes comment comments remark remarks description desc
        reason hire hired hiring joining joined layer idade sexo gênero família passagens salarial duração
        masculino feminino homens mulheres dependentes dependente filhos salário valor custo preço adicional
        vale nível classe categoria série anos meses distância tamanho capacidade lugares andar apto
        complemento uf país região telefone fone celular ramal placa obs observação observações descrição
        motivo admissão edad género hombres mujeres dependientes hijos cargas sueldo salario costo coste
        precio nivel años antigüedad piso interior provincia teléfono móvil correo observaciones comentarios
        âge sexe enfants salaire coût prix niveau catégorie ancienneté étage pays téléphone portable
        courriel commentaire remarque embauche alter geschlecht familienstand kinder gehalt lohn kosten
        preis zulage zuschlag stufe klasse kategorie jahre stunden entfernung größe etage land bundesland
        telefon handy bemerkung bemerkungen kommentar eintritt età sesso figli stipendio livello telefono
        cellulare assunzione leeftijd geslacht kinderen salaris afstand telefoon opmerking wiek płeć dzieci
        uwagi ikä sukupuoli lapset palkka puhelin sähköposti ålder kön lön yaş cinsiyet maaş umur usia gaji
        возраст пол дети оклад телефон почта примечание 年龄 性别 电话 备注"),
    (Term::Filler, "of the and or per at in on to for by is has will this each full complete legal preferred display
        current actual assigned expected planned daily deg degrees decimal dd wgs de da do das dos del la el los las
        le les du des di della der die dem und et en em na por para com al completo completa atual previsto
        previstos complet van het och og ja ve dan и"),
];
