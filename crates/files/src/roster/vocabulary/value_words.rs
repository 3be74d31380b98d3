//! The words of cells and of sheets' names, by meaning. They are written as the words of headers are.

use super::term::Term;

#[rustfmt::skip]
pub(super) const VALUE_WORDS: &[(Term, &str)] = &[
    (Term::Early, "early earlies früh frueh vroeg vroege tidig tidlig"),
    (Term::Morning, "morning mornings morn am a_m manhã matutino matutina mañana matin matinée morgen
        vormittag mattina mattino ochtend rano ranna poranna aamu morgon förmiddag ranní dimineață reggel
        délelőtt délelőttös sabah pagi утро утренняя 早 早班 朝 早番"),
    (Term::Day, "day days daytime dia diurno diurna día jour journée tag tages giorno dag dzień dzienna
        päivä denní nappal nappali gündüz день дневная 白班 日班 日勤"),
    (Term::Afternoon, "afternoon afternoons pm p_m tarde vespertino vespertina après_midi nachmittag mittag
        pomeriggio pomeridiano middag popołudnie popołudniowa iltapäivä eftermiddag ettermiddag odpolední
        délután délutános öğle siang 中班"),
    (Term::Late, "late lates spät spaet laat sen 遅番"),
    (Term::Evening, "evening evenings eve twilight swing soir soirée abend sera serale avond wieczór ilta
        kväll kveld aften seară akşam sore вечер вечерняя 晚班"),
    (Term::Night, "night nights nite overnight graveyard noite noturno noturna noche nocturno nocturna nuit
        nacht notte notturno noc nocna yö natt nat noční noapte éjszaka éjszakás gece malam ночь ночная 夜 夜班
        夜勤"),
    (Term::OfficeHours, "office admin adm administrative general regular normal central administrativo
        administrativa comercial geral oficina bureau büro gleitzeit giornaliero madrugada intermediário integral
        mixto"),
    (Term::First, "first primeiro primeira primer primero primera premier première erste primo prima eerste pierwsza
        первая"),
    (Term::Second, "second ii segundo segunda deuxième zweite secondo seconda tweede druga вторая"),
    (Term::Third, "third iii terceiro terceira tercer tercero tercera troisième dritte terzo terza derde trzecia
        третья"),
    (Term::Fourth, "fourth iv quarto quarta cuarto cuarta quatrième vierte vierde czwarta"),
    (Term::Colour, "red blue green yellow white black orange purple gold silver vermelho vermelha azul verde amarelo
        amarela branco branca rojo roja amarillo blanco rouge bleu bleue vert verte jaune rot blau grün gelb rosso
        blu giallo rood blauw groen geel alpha alfa bravo charlie delta"),
    (Term::Yes, "yes y true ok sim s verdadeiro sí verdadero oui vrai ja j wahr vero waar tak kyllä ano da
        igen evet ya да так 是 はい"),
    (Term::No, "no n false not non não falso faux nein nicht falsch nee niet onwaar nie ei nej nei ikke inte
        ne nu nem hayır değil tidak нет не ні 否 いいえ"),
    (Term::OwnWay, "car own drives drive driving self private carpool motorbike motorcycle scooter bike bicycle
        cycle cycling walk walks walking foot train metro subway tram public remote wfh home_office carro próprio
        própria particular moto motocicleta bicicleta pé trem metrô público remoto teletrabalho coche auto propio
        propia caminando pie tren teletrabajo voiture vélo pied télétravail pkw eigener eigenes selbstfahrer fahrrad
        rad fuß bahn öpnv macchina bici piedi treno fiets lopend trein samochód rower pieszo własny pyörä kävellen
        bil cykel sykkel araç araba motor авто пешком"),
    (Term::OnSite, "on_site in_office in_person hybrid presencial híbrido présentiel hybride vor_ort in_sede
        ibrido"),
    (Term::DepartmentName, "sales marketing finance kitchen housekeeping cleaning catering reception front_desk
        nursing stores dispatch payments growth mobile analytics infrastructure customer managers operators
        engineers cleaner hourly salaried full_time part_time permanent temporary financial accounting accounts hr
        human_resources people it ict tech technology engineering legal compliance audit operations ops production
        manufacturing assembly packing packaging warehouse logistics shipping maintenance quality qa purchasing
        procurement support service design product platform data research r_d security facilities management payroll
        development dev backend frontend vendas financeiro finanças cozinha limpeza recepção contabilidade rh
        recursos_humanos ti engenharia jurídico operações operação produção montagem almoxarifado expedição
        logística manutenção qualidade compras suporte atendimento segurança diretoria ventas finanzas contabilidad
        cocina limpieza recepción rrhh sistemas ingeniería operaciones producción almacén mantenimiento calidad
        soporte seguridad ventes comptabilité cuisine informatique juridique achats qualité logistique entrepôt
        vertrieb verkauf küche reinigung vollzeit teilzeit finanzen buchhaltung personal recht einkauf produktion
        fertigung montage lager logistik versand instandhaltung qualität entwicklung vendite amministrazione
        acquisti produzione magazzino manutenzione qualità verkoop inkoop financiën productie magazijn sprzedaż
        księgowość kadry produkcja magazyn myynti talous tuotanto varasto försäljning ekonomi satış muhasebe üretim
        depo продажи бухгалтерия производство склад"),
    (Term::WorkplaceName, "workplace work factory plant office head_office main_office headquarters hq company site
        gate main_gate destination fábrica empresa sede matriz escritório portaria local_de_trabalho planta oficina
        centro_de_trabajo usine siège entreprise lieu_de_travail werk firma fabrik büro zentrale arbeitsort
        arbeitsplatz stabilimento fabbrica azienda fabriek kantoor zakład fabryka tehdas työpaikka fabrika pabrik
        завод офис"),
    (Term::StreetType, "street st road rd avenue ave av lane ln drive boulevard blvd close crescent court terrace
        way square highway rua avenida travessa estrada alameda rodovia praça largo beco ladeira calle avda carrera
        paseo plaza camino pasaje carrer calzada jirón rue chemin allée impasse quai straße str weg platz via viale
        piazza corso vicolo ulica ul aleja ulice náměstí strada bulevardul utca út sokak sk cadde caddesi mah
        mahallesi jalan jl đường улица ул проспект пр переулок вулиця"),
    (Term::Footnote, "page generated printed exported created updated report source note notes confidential end
        página gerado emitido impresso relatório fonte obs observação generado impreso informe fuente nota imprimé
        généré édité seite erstellt gedruckt stand quelle hinweis pagina strona sivu sida страница"),
    (Term::NotCurrent, "old previous former archive archived backup copy example sample template instructions lookup
        draft test leavers terminated inactive antigo antiga anterior cópia exemplo modelo desligados demitidos
        inativos antiguo ejemplo plantilla bajas ancien ancienne copie exemple modèle alt archiv kopie beispiel
        vorlage ausgeschieden vecchio esempio oud voorbeeld stary vanha gammal eski архив"),
];
