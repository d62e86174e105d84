import "./styles.scss";
